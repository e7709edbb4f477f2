/** Arrays in NumPy, HDF5 and MATLAB files, behind one interface that streams them. */
@NullMarked
package dev.latentlens.data.array;

import org.jspecify.annotations.NullMarked;
