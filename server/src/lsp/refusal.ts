import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';

/** The answer to a request that cannot be met. The editor shows the message as it is. */
export function refusal(message: string): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
