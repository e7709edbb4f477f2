/**
 * State representation learning for robots, after srl-zoo, and the files that srl-zoo reads and
 * writes.
 */
@NullMarked
package dev.latentlens.training.srl;

import org.jspecify.annotations.NullMarked;
