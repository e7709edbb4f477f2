/** UMAP and t-SNE. Both give the same map for a seed on any number of cores. */
@NullMarked
package dev.latentlens.projection;

import org.jspecify.annotations.NullMarked;
