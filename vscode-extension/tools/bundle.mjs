/** Bundles the extension, the panel's page and the typesetter that both of them load. */

import { build } from "esbuild";

/** Write the bundles to dist/, and give the path of every source file that went into them. */
export async function bundle(root) {
  const common = { absWorkingDir: root, outdir: "dist", bundle: true, minify: true, metafile: true };
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: ["src/extension.ts"],
      platform: "node",
      target: "node20",
      external: ["vscode"],
      plugins: [sharedTypesetter],
    }),
    build({ ...common, entryPoints: ["src/webview/panel.css"] }),
    build({ ...common, entryPoints: { panel: "src/webview/main.ts" }, format: "esm", plugins: [sharedTypesetter] }),
    build({
      ...common,
      entryPoints: ["src/typeset.ts"],
      format: "esm",
      outExtension: { ".js": ".mjs" },
      plugins: [withoutDefaultFont],
    }),
  ]);
  return results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
}

const sharedTypesetter = {
  name: "shared typesetter",
  setup: (build) => build.onResolve({ filter: /\/typeset$/ }, () => ({ path: "./typeset.mjs", external: true })),
};

/** MathJax imports its default font whichever one is used. Ours has every glyph in one file, and loads nothing later. */
const withoutDefaultFont = {
  name: "without MathJax's default font",
  setup: (build) =>
    build.onResolve({ filter: /^#default-font\// }, ({ path, resolveDir, kind }) =>
      build.resolve(path.replace("#default-font", "@mathjax/mathjax-tex-font/js"), { resolveDir, kind }),
    ),
};
