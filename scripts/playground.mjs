// Builds the playground into site/, and serves it. With --build it only builds, and --port chooses the port.
import { parseArgs } from 'node:util';
import { buildSite, serveSite } from './site.mjs';

const FOLDER = 'site';

const { values } = parseArgs({
  options: { build: { type: 'boolean' }, port: { type: 'string', default: '8765' } },
});

await buildSite(FOLDER);
if (values.build)
  console.log(`The playground is in ${FOLDER}/. Any web server can serve that folder as it is.`);
else await serve(Number(values.port));

async function serve(port) {
  try {
    const server = await serveSite(FOLDER, port);
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl+C stops it).`);
  } catch (error) {
    console.error(
      `Cannot serve on port ${values.port} (${error.code}). Try: npm run playground -- --port 8766`,
    );
    process.exitCode = 1;
  }
}
