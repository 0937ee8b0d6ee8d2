import { execFileSync } from 'node:child_process';
import { packedWasm } from '#engine';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compiledEngine } from '../../bindings/runtime/compile.ts';

// A wrongly decoded constant would still compile, and no checksum is read.
test('the wasm that is compiled is what the reference decoder unpacks', async () => {
  const compile = vi.spyOn(WebAssembly, 'compile');
  onTestFinished(() => compile.mockRestore());
  await compiledEngine();
  const input = Buffer.from(packedWasm, 'base64');
  const reference = execFileSync('zstd', ['--decompress'], { input, maxBuffer: Infinity });
  expect(reference.compare(compile.mock.calls[0][0])).toBe(0);
});
