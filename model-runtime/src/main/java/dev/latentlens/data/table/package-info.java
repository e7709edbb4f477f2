/** Tables as spreadsheets and scripts save them, and how their rows find their files. */
@NullMarked
package dev.latentlens.data.table;

import org.jspecify.annotations.NullMarked;
