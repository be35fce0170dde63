/* The macros that Arduino.h and windows.h leave behind. They come after the first standard headers,
   as they do there, because libstdc++ drops any that come before. */
#include <math.h>
#include <stdlib.h>

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
