// Runs in the panel's frame before the panel does, and gives it the function that VS Code would.
Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (action: unknown) => parent.postMessage(action, location.origin),
    setState: () => undefined,
  }),
});
