// The handshake, and the changes of settings, folders and trust after it.
import {
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { Commands, type InitializationOptions, SETTINGS_SECTION } from '../protocol';
import type { HostOptions } from '../host/editor-protocol';
import { TOKEN_LEGEND } from '../service/editing';
import { readSettings } from './settings';
import type { Worksheets } from './worksheets';

export function serveLifecycle(connection: Connection, worksheets: Worksheets): void {
  const { workspace } = worksheets;

  const applySettings = (section: unknown) => {
    const settings = readSettings(section, worksheets.capabilities);
    if (JSON.stringify(settings) === JSON.stringify(workspace.settings)) return;
    workspace.settings = settings;
    worksheets.evaluateAll();
  };
  const askForSettings = () => {
    if (!worksheets.capabilities.workspace?.configuration) return;
    connection.workspace.getConfiguration(SETTINGS_SECTION).then(applySettings, () => undefined);
  };

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions & HostOptions;
    const { trusted = true, hasPanel = false, suppliesFiles = false, holds = {} } = options;
    worksheets.holds = new Map(Object.entries(holds));
    workspace.suppliesFiles = suppliesFiles;
    workspace.settings = readSettings(undefined, capabilities);
    worksheets.capabilities = capabilities;
    worksheets.hasPanel = hasPanel;
    workspace.isTrusted = trusted;
    workspace.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    return { capabilities: capabilitiesFor(hasPanel), serverInfo: { name: 'Prob Worksheets', version } };
  });

  connection.onInitialized(() => {
    askForSettings();
    if (!worksheets.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = workspace.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      workspace.folders = [...kept, ...added.map(({ uri }) => uri)];
      worksheets.evaluateAll();
    });
  });

  // Some editors send the settings, and others only say that they have changed.
  connection.onNotification(DidChangeConfigurationNotification.type, ({ settings }) => {
    if (settings?.[SETTINGS_SECTION]) applySettings(settings[SETTINGS_SECTION]);
    else askForSettings();
  });

  connection.onNotification('prob/trustGranted', () => {
    workspace.isTrusted = true;
    worksheets.evaluateAll();
  });
}

function capabilitiesFor(hasPanel: boolean): ServerCapabilities {
  return {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    codeLensProvider: { resolveProvider: false },
    inlayHintProvider: true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: [...'."-/0123456789'], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [' ', '='] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    executeCommandProvider: {
      commands: [Commands.stop, Commands.run, ...(hasPanel ? [] : [Commands.showResult])],
    },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
