import type { DetailedWarning } from '../errors.ts';
import type { Problem } from '../types.ts';
import { show } from '../wording.ts';
import { readOrLibrary, readUflLib, UFLLIB_TITLE } from './benchmarks/cost-matrices.ts';
import { readPmed } from './benchmarks/pmed.ts';
import { readTsplib, TSPLIB_KEYWORD } from './benchmarks/tsplib.ts';
import { notAProblem } from './faults.ts';
import { looksLikeJson } from './input/json.ts';
import { contentOf } from './input/source.ts';
import { textOf } from './input/text.ts';
import { checkOptions } from './options.ts';
import { readProblemJson } from './problem-json.ts';
import type { ProblemFormat, ProblemResult, ReadOptions, Source } from './types.ts';

type Reader = (text: string, warnings: DetailedWarning[], capacities: boolean) => Problem;

const READERS: Record<ProblemFormat, Reader> = {
  json: readProblemJson,
  'or-library': readOrLibrary,
  ufllib: readUflLib,
  pmed: readPmed,
  tsplib: readTsplib,
};

function recognise(text: string): ProblemFormat {
  if (looksLikeJson(text)) return 'json';
  if (UFLLIB_TITLE.test(text)) return 'ufllib';
  const firstLine = text.trimStart().slice(0, 200).split('\n')[0].trim();
  if (/^\d+\s+\d+$/.test(firstLine)) return 'or-library';
  if (/^\d+\s+\d+\s+0$/.test(firstLine)) return 'ufllib';
  if (/^\d+\s+\d+\s+\d+$/.test(firstLine)) return 'pmed';
  if (TSPLIB_KEYWORD.test(text)) return 'tsplib';
  throw notAProblem(
    `The file starts with ${show(firstLine)}, which is not how problem JSON, OR-Library, UflLib, ` +
      'pmed or TSPLIB files start. For a table, use readClients, readFacilities or readLinks.',
    firstLine,
  );
}

/** Reads a whole problem: what `writeProblem` wrote, or OR-Library, UflLib, pmed or TSPLIB. */
export async function readProblem(
  source: Source,
  options: ReadOptions = {},
): Promise<ProblemResult> {
  checkOptions(options, ['format', 'encoding', 'capacities']);
  const warnings: DetailedWarning[] = [];
  const text = textOf(await contentOf(source), options.encoding, warnings);
  const format = options.format ?? recognise(text);
  return { data: READERS[format](text, warnings, options.capacities ?? false), warnings, format };
}
