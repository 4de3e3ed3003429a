/* Lets a tab be dropped on an X11 desktop that has no window of its own. */
#pragma once

void platter_finish_desktop_drops (void);
