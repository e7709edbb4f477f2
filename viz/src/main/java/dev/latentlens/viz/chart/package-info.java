/** Curves and matrices, drawn by JFreeChart. */
@NullMarked
package dev.latentlens.viz.chart;

import org.jspecify.annotations.NullMarked;
