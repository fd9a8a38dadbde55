/* The library's options as properties of GObject. */
#ifndef ADADEBAND_PROPERTIES_H
#define ADADEBAND_PROPERTIES_H

#include "adadeband.h"

#include <gst/gst.h>

/* The ranges are the library's to check, so that a wrong value is an error and not a warning. */
G_GNUC_INTERNAL GParamSpec *property_of(const adadeband_option_info *option);

/* Sets the option of a property. Returns an adadeband_status. */
G_GNUC_INTERNAL int forward_property(adadeband_filter *filter, const char *name, const GValue *value);

#endif
