/** The Training view, and the buttons that steer a job. */
@NullMarked
package dev.latentlens.app.monitor;

import org.jspecify.annotations.NullMarked;
