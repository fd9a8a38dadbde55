/* The .NET runtime changes the handling of signals as it starts. That is the host's to choose. */
#ifndef ADADEBAND_SIGNALS_H
#define ADADEBAND_SIGNALS_H

/* Call this before a build is loaded, */
__attribute__((visibility("hidden"))) void note_signals(void);

/* and this after the first call to it, which starts its runtime. */
__attribute__((visibility("hidden"))) void give_signals_back(void);

#endif
