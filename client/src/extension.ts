import { commands, window, type ExtensionContext, type Uri } from 'vscode';
import { Commands } from '../../server/src/protocol';
import { chartDataFile, newWorksheet, openExample, openTour } from './commands/new-worksheets';
import { copyResult, evaluateSelection } from './commands/results';
import { exportWorksheet, saveAttachment } from './commands/saving';
import { cursorLine } from './editors';
import { reportingFailure } from './notices';
import { ChartPanel } from './panel/chart-panel';
import { type Connect, Server } from './server';

let runningServer: Server | undefined;

/** The entry points in platform/ call this, each with its own way to reach the server. */
export async function activateWith(context: ExtensionContext, connect: Connect): Promise<void> {
  const server = new Server(context, connect);
  const panel = new ChartPanel(context.extensionUri, server);
  runningServer = server;

  const handlers = {
    [Commands.showResult]: (uri?: string | Uri, line = 0) =>
      panel.show('result', typeof uri === 'string' ? { uri, line } : cursorLine()),
    'probWorksheet.showAllCharts': () => panel.show('worksheet', cursorLine()),
    'probWorksheet.togglePin': () => panel.togglePin(),
    'probWorksheet.evaluateSelection': () => evaluateSelection(server),
    'probWorksheet.copyValue': () => copyResult(server, cursorLine(), 'value'),
    'probWorksheet.copyLine': () => copyResult(server, cursorLine(), 'line'),
    'probWorksheet.copyTable': () => copyResult(server, cursorLine(), 'table'),
    'probWorksheet.exportMarkdown': () => exportWorksheet(server, 'markdown'),
    'probWorksheet.exportHtml': () => exportWorksheet(server, 'html'),
    'probWorksheet.saveAttachment': () => saveAttachment(server, cursorLine()),
    'probWorksheet.newWorksheet': newWorksheet,
    'probWorksheet.chartDataFile': (clicked?: Uri) => chartDataFile(clicked, server),
    'probWorksheet.openTour': () => openTour(context),
    'probWorksheet.openExample': () => openExample(context),
    'probWorksheet.restartServer': () => server.restart(),
  };

  context.subscriptions.push(
    panel,
    window.registerWebviewPanelSerializer(ChartPanel.viewType, panel),
    ...Object.entries(handlers).map(([name, handler]) =>
      commands.registerCommand(name, reportingFailure<never[]>(handler)),
    ),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await runningServer?.stop();
}
