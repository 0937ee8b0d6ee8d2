// Two doubles or four integers at a time, through the compiler's vector extension: SIMD128 in
// WebAssembly, and SSE2 or NEON natively.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

// Two doubles or four integers at a time, through the compiler's vector extension: SIMD128 in
// WebAssembly, and SSE2 or NEON natively.
namespace fl::simd {

using Pair = double __attribute__((vector_size(16)));
using Mask = decltype(Pair{} < Pair{});

inline Pair both(double value) { return Pair{value, value}; }
inline Pair load(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}
inline void store(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }
inline double sum(Pair pair) { return pair[0] + pair[1]; }

using Quad = std::int32_t __attribute__((vector_size(16)));

#ifdef __wasm_simd128__
inline Quad min(Quad a, Quad b) { return (Quad)wasm_i32x4_min((v128_t)a, (v128_t)b); }
inline Pair min(Pair a, Pair b) { return (Pair)wasm_f64x2_pmin((v128_t)a, (v128_t)b); }
inline Pair max(Pair a, Pair b) { return (Pair)wasm_f64x2_pmax((v128_t)a, (v128_t)b); }
inline Pair sqrt(Pair a) { return (Pair)wasm_f64x2_sqrt((v128_t)a); }
inline bool any(Mask mask) { return wasm_v128_any_true((v128_t)mask); }
#else
inline Quad min(Quad a, Quad b) { return b < a ? b : a; }
inline Pair min(Pair a, Pair b) { return b < a ? b : a; }
inline Pair max(Pair a, Pair b) { return a < b ? b : a; }
inline Pair sqrt(Pair a) { return Pair{std::sqrt(a[0]), std::sqrt(a[1])}; }
inline bool any(Mask mask) { return (mask[0] | mask[1]) != 0; }
#endif

}  // namespace fl::simd
