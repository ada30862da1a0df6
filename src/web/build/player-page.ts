import { build, type Plugin, type Rolldown } from "vite";
import { bundledFiles, escapeHtml, licencesOf } from "../../build/licences.ts";
import { precompute } from "../../build/precompute.ts";
import { leanPixi } from "./lean-pixi.ts";

const FILE_NAME = "player.html";
const ENTRY = "src/web/standalone.tsx";

/** The page may use nothing but what it carries. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; media-src data:";

/** A word near the corner, beside the view button, which opens over the whole page. It needs no script. */
const LICENCES_STYLE = `
#licences { position: fixed; right: 0; bottom: 0; z-index: 100; color: var(--muted); font-size: 11px; }
#licences summary { position: sticky; top: 0; padding: 2px 8px; background: var(--panel); cursor: pointer; }
#licences:not([open]) { right: 40px; overflow: hidden; border-radius: 8px 8px 0 0; }
#licences[open] { inset: 0; overflow: auto; background: var(--page); color: var(--text); font-size: 13px; }
#licences[open] summary { padding: 12px; }
#licences pre { max-width: 100ch; margin: auto; padding: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
`;

/** Inside a script element, these would end it early or hide its end from the HTML parser. */
function escapeScript(code: string): string {
  return code.replace(/<(?=\/script|!--)/gi, "\\x3C");
}

async function buildPage(root: string): Promise<string> {
  const built = await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    plugins: [leanPixi(), precompute()],
    build: {
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input: `${root}/${ENTRY}`, output: { codeSplitting: false } },
    },
  });
  const { output } = built as Rolldown.RolldownOutput;
  const styles = output.flatMap((file) =>
    file.type === "asset" && file.fileName.endsWith(".css") ? [file.source] : [],
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<title>Q-12</title>
<link rel="icon" href="data:,">
<style>${styles.join("")}${LICENCES_STYLE}</style>
</head>
<body>
<script type="application/octet-stream" id="q12-cartridge"></script>
<script type="module">${escapeScript(output[0].code)}</script>
<details id="licences"><summary>Licences</summary><pre>${escapeHtml(licencesOf(bundledFiles(output)))}</pre></details>
</body>
</html>
`;
}

/** Adds player.html: the console in one file, with an empty slot that an export fills with a cartridge. */
export function playerPage(): Plugin {
  let root = "";
  return {
    name: "q12:player-page",
    configResolved(config) {
      root = config.root;
    },
    configureServer(server) {
      server.middlewares.use(`/${FILE_NAME}`, (_request, response, next) => {
        buildPage(root).then((page) => response.setHeader("Content-Type", "text/html").end(page), next);
      });
    },
    async generateBundle() {
      this.emitFile({ type: "asset", fileName: FILE_NAME, source: await buildPage(root) });
    },
  };
}
