// clang-format and clang-tidy on all of the C++, or on the files and folders given as arguments.
import { configureNative, cppFiles } from './engine.js';
import { ensureSystemPackages, LINT_TOOLS } from './prerequisites.js';
import { fail, run } from './shell.js';
import { tidy } from './tidy.js';

const paths = process.argv.slice(2);
const files = [...cppFiles('tests/core'), ...cppFiles('bindings'), ...cppFiles('src')].filter(
  (file) => paths.length === 0 || paths.some((path) => file.startsWith(path)),
);
if (files.length === 0) fail(`There is no C++ in ${paths.join(', ')}.`);

ensureSystemPackages(LINT_TOOLS);
run('clang-format', ['--dry-run', '--Werror', ...files]);

configureNative();
const faulty = await tidy(files.filter((file) => file.endsWith('.cpp')));
if (faulty.length > 0) fail(`clang-tidy found faults in ${faulty.join(', ')}`);
