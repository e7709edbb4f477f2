/** What the window adds for a robot's recording: its episodes, its actions, and its true states. */
@NullMarked
package dev.latentlens.app.robot;

import org.jspecify.annotations.NullMarked;
