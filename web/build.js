// Builds src into dist. The same sources and lock file give the same bytes on any machine.
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = path.dirname(fileURLToPath(import.meta.url));
const dist = path.join(here, 'dist');
/** Packages whose work ends up in dist, and whose licences must travel with it. */
const shipped = ['preact', '@fontsource/barlow-semi-condensed'];

const { metafile, outputFiles } = await build({
  absWorkingDir: here,
  entryPoints: ['src/main.tsx', 'src/styles/main.css'],
  outdir: 'dist/assets',
  entryNames: '[name]-[hash]',
  chunkNames: '[name]-[hash]',
  assetNames: '[name]-[hash]',
  loader: { '.svg': 'file', '.woff2': 'file' },
  tsconfig: '../tsconfig.json',
  conditions: ['scorehub-source'],
  target: ['chrome111', 'firefox114', 'safari16.4'],
  format: 'esm',
  bundle: true,
  splitting: true,
  minify: true,
  metafile: true,
  write: false,
});

const address = (output) => output.replace(/^dist/, '');

function builtFrom(source) {
  const [output] = Object.entries(metafile.outputs).find(([, { entryPoint, inputs }]) => (entryPoint ? entryPoint === source : source in inputs));
  return output;
}

/** What a script needs before it can run. The shell names these, so they load beside it and not after it. */
function staticImports(output) {
  return metafile.outputs[output].imports
    .filter(({ kind }) => kind === 'import-statement')
    .flatMap((chunk) => [chunk.path, ...staticImports(chunk.path)]);
}

const script = builtFrom('src/main.tsx');
const slots = {
  icon: address(builtFrom('src/icon.svg')),
  styles: address(builtFrom('src/styles/main.css')),
  script: address(script),
  preloads: [...new Set(staticImports(script))].map((chunk) => `<link rel="modulepreload" href="${address(chunk)}">`).join(''),
};

async function licence(name) {
  const folders = createRequire(import.meta.url).resolve.paths(name);
  const text = await Promise.any(folders.map((folder) => readFile(path.join(folder, name, 'LICENSE'), 'utf8')));
  return `${name}\n\n${text.trim()}\n`;
}

await rm(dist, { recursive: true, force: true });
await mkdir(path.join(dist, 'assets'), { recursive: true });
for (const file of outputFiles) await writeFile(file.path, file.contents);
for (const page of ['index.html', '404.html']) {
  const template = await readFile(path.join(here, 'src', page), 'utf8');
  await writeFile(path.join(dist, page), template.replace(/\{\{(\w+)\}\}/g, (_, slot) => slots[slot]));
}
await writeFile(path.join(dist, 'licences.txt'), (await Promise.all(shipped.map(licence))).join('\n\n'));
