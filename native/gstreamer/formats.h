#ifndef ADADEBAND_FORMATS_H
#define ADADEBAND_FORMATS_H

#include <gst/base/gstbasetransform.h>

/* Gives the element its pads. The output has the input's format, unless downstream wants another depth or layout. */
G_GNUC_INTERNAL void install_formats(GstBaseTransformClass *transform);

#endif
