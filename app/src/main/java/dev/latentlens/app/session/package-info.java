/** The state that all views share: the runs, the open one, its selection and current code. */
@NullMarked
package dev.latentlens.app.session;

import org.jspecify.annotations.NullMarked;
