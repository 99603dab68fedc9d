//! Coverage path planning: a map and a tool width in, a verified plan out.
