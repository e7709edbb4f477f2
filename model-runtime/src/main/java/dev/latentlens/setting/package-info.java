/** Typed settings. The wizard, the flags, config files and the reference derive from them. */
@NullMarked
package dev.latentlens.setting;

import org.jspecify.annotations.NullMarked;
