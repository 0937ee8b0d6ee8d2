import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { publint } from 'publint';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/paths.js';
import { installedTarball, runScript } from './consumer.js';
import { exec } from './workspace.js';

const { project, tarball, files } = installedTarball();
const installed = join(project, 'node_modules/facility-location');
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const fixture = (name) => readFileSync(join(ROOT, 'tests/io/fixtures', name));
const PROBLEM = '{ clients: [0, 1, 2, 50].map((x) => ({ x, y: 0 })), openingCost: 10 }';

describe('the tarball', () => {
  test('holds the build, the README and the licences, and nothing else', () => {
    expect(files.filter((path) => !path.startsWith('dist/')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'package.json',
    ]);
    expect(files).toEqual(expect.arrayContaining(['dist/NOTICES.txt', 'dist/worker.js']));
  });

  test('satisfies publint', async () => {
    expect((await publint({ pkgDir: installed, pack: false, strict: true })).messages).toEqual([]);
  });

  test('satisfies Are the Types Wrong', async () => {
    // The worker is a file to be served, and is never imported.
    const { stdout } = await exec(project, tool('attw'), [
      tarball,
      '--exclude-entrypoints',
      'worker.js',
    ]);
    expect(stdout).toContain('No problems found');
  });

  test('has a main entry with no dependency, the wasm and the worker once, and at most 400 KB gzipped', async () => {
    const { metafile } = await build({
      absWorkingDir: installed,
      entryPoints: ['dist/index.js'],
      bundle: true,
      write: false,
      metafile: true,
    });
    const paths = Object.keys(metafile.inputs);
    expect(paths.filter((path) => !path.startsWith('dist/'))).toEqual([]);
    const texts = paths.map((path) => readFileSync(join(installed, path), 'utf8'));
    expect(texts.join('\n').match(/[\w+/]{5000,}/g)).toHaveLength(1);
    expect(texts.join('\n').match(/the worker file is from another version/g)).toHaveLength(1);
    expect(texts.reduce((size, text) => size + gzipSync(text).length, 0)).toBeLessThanOrEqual(
      400_000,
    );
  });
});

describe('the parsers of OpenStreetMap', () => {
  /** Whether they are in what a bundled program loads at once, and in what it may load later. */
  async function whereFor(reader, splitting) {
    const { outputFiles, metafile } = await build({
      stdin: { contents: `export { ${reader} } from 'facility-location/io';`, resolveDir: project },
      absWorkingDir: project,
      outdir: 'out',
      bundle: true,
      format: 'esm',
      splitting,
      write: false,
      metafile: true,
    });
    const atOnce = new Set(['out/stdin.js']);
    for (const file of atOnce) {
      for (const { path, kind } of metafile.outputs[file].imports)
        if (kind === 'import-statement') atOnce.add(path);
    }
    const holders = outputFiles.filter(({ text }) => /OSMHeader|Expected varint/.test(text));
    return holders.map(({ path }) => (atOnce.has(relative(project, path)) ? 'at once' : 'later'));
  }

  test('are left out of a program that reads only CSV', async () => {
    expect(await whereFor('readClients', false)).toEqual([]);
    expect(await whereFor('readClients', true)).not.toContain('at once');
  });

  test('are loaded when they are first needed', async () =>
    expect(await whereFor('readNetwork', true)).toEqual(['later']));

  test('load under require too', async () => {
    const code = `require('facility-location/io').readNetwork('<osm/>').catch((error) =>
      console.log(error.details.reason, error instanceof require('facility-location').FacilityLocationError));`;
    expect((await runScript(project, code, { extension: 'cjs' })).stdout).toBe('noRoads true\n');
  });
});

test('a program downloads the parser of a binary or XML format only when it meets one', async () => {
  const { metafile } = await build({
    absWorkingDir: project,
    stdin: { contents: "export { readClients } from 'facility-location/io';", resolveDir: project },
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'out',
    write: false,
    metafile: true,
  });
  const upFront = (path) => {
    const { inputs, imports } = metafile.outputs[path];
    const needed = imports.filter(({ kind }) => kind !== 'dynamic-import');
    return [...Object.keys(inputs), ...needed.flatMap((each) => upFront(each.path))];
  };
  const packagesOf = (paths) =>
    paths.flatMap((path) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const loaded = packagesOf(upFront('out/stdin.js'));
  expect([...new Set(loaded)].sort()).toEqual(['facility-location', 'papaparse']);
  expect(packagesOf(Object.keys(metafile.inputs))).toEqual(
    expect.arrayContaining(['shpjs', '@tmcw/togeojson', '@e965/xlsx']),
  );
});

describe('the types', () => {
  test('accept good calls and refuse bad ones, without the types of Node', async () => {
    const code = `
      import { FacilityLocationError, solve, verify, type Problem } from 'facility-location';
      import type { ErrorDetails, Warning } from 'facility-location';
      import { readClients, toGeoJson } from 'facility-location/io';
      const problem: Problem = { clients: { x: new Float64Array(1), y: [0], id: ['a'] } };
      const solution = await solve(problem, { algorithm: 'jms' });
      export const ok: boolean = verify(problem, solution).ok;
      export const type: 'FeatureCollection' = toGeoJson(problem, solution).type;
      export const where = (error: FacilityLocationError): string | undefined => error.path;
      const extras: ErrorDetails = { path: 'clients', clients: [0] };
      const { details } = new FacilityLocationError('INFEASIBLE', 'Mine.', extras);
      export const reach: number | null = details.reason === 'outOfReach' ? details.wouldDo : null;
      // @ts-expect-error
      details.wouldDo;
      const own: Warning = { code: 'MINE', message: 'Mine.' };
      solution.warnings.push(own);
      await solve({ clients: (await readClients('x,y')).data });
      // @ts-expect-error
      await solve(problem, { algorithm: 'exact' });`;
    writeFileSync(join(project, 'typed.ts'), code);
    const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
    expect((await exec(project, tool('tsc'), [...flags, 'typed.ts'])).stdout).toBe('');
  });

  test.each(['index', 'io'])('document every public name of %s', (entry) => {
    const file = join(installed, `dist/${entry}.d.ts`);
    const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true });
    const checker = program.getTypeChecker();
    const exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      );
    const members = exported.flatMap((symbol) => [...(symbol.members?.values() ?? [])]);
    const fields = members.filter(
      ({ flags }) => flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Method),
    );
    const bare = [...exported, ...fields].filter(
      (symbol) => symbol.getDocumentationComment(checker).length === 0,
    );
    expect(exported.length).toBeGreaterThan(5);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });
});

describe('in Node', () => {
  const use = `
    Promise.all([api.solve(${PROBLEM}), api.loadSolver(), io.readClients('').catch((error) => error)])
      .then(([plan, solver, error]) => console.log(
        plan.cost, plan.warnings, solver.solve(${PROBLEM}).cost, error instanceof api.FacilityLocationError));`;
  const imports =
    "import * as api from 'facility-location'; import * as io from 'facility-location/io';";
  const requires =
    "const api = require('facility-location'), io = require('facility-location/io');";
  const answer = { stdout: '22 [] 22 true\n', stderr: '' };

  // Each of these also shows that an idle worker lets the process end, and a busy one does not.
  test('import', async () => expect(await runScript(project, imports + use)).toEqual(answer));

  test('require', async () =>
    expect(await runScript(project, requires + use, { extension: 'cjs' })).toEqual(answer));

  test.each(['js', 'cjs'])('parsers load on demand in a .%s file', async (extension) => {
    const files = ['points.shp', 'hidden-sheet.xlsx'].map((name) => [...fixture(name)]);
    const kml = '<kml><Placemark><Point><coordinates>8,50</coordinates></Point></Placemark></kml>';
    const code = `${extension === 'js' ? imports : requires}
      const sources = [...${JSON.stringify(files)}.map((bytes) => new Uint8Array(bytes)), '${kml}'];
      Promise.all(sources.map((source) => io.readClients(source)))
        .then((results) => console.log(results.map(({ data }) => data[0].lat)));`;
    const printed = { stdout: '[ 50.1, 51.5, 50 ]\n', stderr: '' };
    expect(await runScript(project, code, { extension })).toEqual(printed);
  });

  test('--eval', async () => {
    const args = ['--input-type=module', '--eval', imports + use];
    expect(await exec(project, process.execPath, args)).toEqual(answer);
  });

  test("in the user's own worker thread", async () => {
    const code = `new (require('node:worker_threads').Worker)(${JSON.stringify(requires + use)}, { eval: true })`;
    expect(await runScript(project, code, { extension: 'cjs' })).toEqual(answer);
  });

  test('bundled by esbuild', async () => {
    const { outputFiles } = await build({
      stdin: { contents: imports + use, resolveDir: project },
      bundle: true,
      platform: 'node',
      write: false,
    });
    expect(await runScript(project, outputFiles[0].text, { extension: 'cjs' })).toEqual(answer);
  });

  // Emscripten's glue asks for `typeof document`. To use it would throw here.
  test('importing, as server rendering does, touches nothing and starts nothing', async () => {
    const code = `
      const touched = [];
      const listeners = process.eventNames().length;
      for (const name of ['window', 'self', 'navigator', 'Worker', 'Blob', 'atob']) {
        Object.defineProperty(globalThis, name, { get: () => void touched.push(name) });
      }
      for (const name of ['compile', 'instantiate', 'Module']) WebAssembly[name] = () => touched.push(name);
      process.getBuiltinModule = (name) => touched.push(name);
      const globals = Object.keys(globalThis).length;
      await import('facility-location');
      console.log(touched, process.eventNames().length - listeners, Object.keys(globalThis).length - globals);`;
    expect((await runScript(project, code)).stdout).toBe('[] 0 0\n');
  });

  test('an abort ends the work, so the process can end', async () => {
    const code = `
      import { solve } from 'facility-location';
      import { endless } from ${JSON.stringify(new URL('../api/examples.js', import.meta.url))};
      const { problem, options } = endless();
      const stop = new AbortController();
      const onProgress = () => stop.abort('stopped');
      await solve(problem, { ...options, signal: stop.signal, onProgress }).catch(console.log);`;
    expect((await runScript(project, code)).stdout).toBe('stopped\n');
  });

  test('a worker is kept after small solves, and ended after a large one to free its memory', async () => {
    const code = `
      import { once } from 'node:events';
      import { solve } from 'facility-location';
      import { scattered } from ${JSON.stringify(new URL('../api/examples.js', import.meta.url))};
      const workers = [];
      process.on('worker', (worker) => workers.push(once(worker, 'exit')));
      for (let round = 0; round < 10_000; round++) await solve(${PROBLEM});
      const large = { clients: scattered(500_000), facilities: scattered(2000, 7e5), openingCost: 100 };
      await solve(large, { algorithm: 'greedy' });
      await workers[0];
      console.log(workers.length, (await solve(${PROBLEM})).cost);`;
    expect((await runScript(project, code)).stdout).toBe('1 22\n');
  });
});
