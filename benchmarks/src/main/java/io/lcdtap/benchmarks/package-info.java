/** Measures the program as its users run it. Start with {@code benchmarks/run}. */
@NullMarked
package io.lcdtap.benchmarks;

import org.jspecify.annotations.NullMarked;
