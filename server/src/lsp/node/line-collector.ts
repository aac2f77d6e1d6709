const NEWLINE = 0x0a;

/** Gives a function that takes a stream's chunks and hands on each complete line. */
export function lineCollector(onLine: (line: string) => void): (chunk: Buffer) => void {
  let begun: Buffer[] = [];
  return (chunk) => {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const line = Buffer.concat([...begun, chunk.subarray(start, end)]).toString();
      begun = [];
      onLine(line);
    }
    // A copy, since the caller may fill the same buffer again.
    if (start < chunk.length) begun.push(Buffer.from(chunk.subarray(start)));
  };
}
