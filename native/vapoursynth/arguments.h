/* The library's options as arguments of VapourSynth, which spells their names with underscores. */
#ifndef ADADEBAND_ARGUMENTS_H
#define ADADEBAND_ARGUMENTS_H

#include "adadeband.h"

#include <VapourSynth4.h>

enum { SIGNATURE_SIZE = 4096 };

/* The arguments that are given, and then the options that are not among them. Returns signature. */
__attribute__((visibility("hidden"))) const char *with_options(const char *arguments, char signature[SIGNATURE_SIZE]);

/* Sets the options that a call names. Returns an adadeband_status. */
__attribute__((visibility("hidden"))) int forward_options(adadeband_filter *filter, const VSMap *in, const VSAPI *vs);

#endif
