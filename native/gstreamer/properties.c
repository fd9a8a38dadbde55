#include "properties.h"

GParamSpec *property_of(const adadeband_option_info *option)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_PLAYING;
    const char *name = option->name, *initial = option->initial, *help = option->help;
    double number = initial ? g_ascii_strtod(initial, NULL) : ADADEBAND_AUTO;
    switch (option->type) {
    case ADADEBAND_NUMBER:
        return g_param_spec_double(name, name, help, -G_MAXDOUBLE, G_MAXDOUBLE, number, flags);
    case ADADEBAND_INT32:
        return g_param_spec_int(name, name, help, G_MININT, G_MAXINT, (gint)number, flags);
    case ADADEBAND_INT64:
        return g_param_spec_int64(name, name, help, G_MININT64, G_MAXINT64, (gint64)number, flags);
    case ADADEBAND_SWITCH:
        return g_param_spec_boolean(name, name, help, g_strcmp0(initial, "true") == 0, flags);
    default:
        return g_param_spec_string(name, name, help, initial, flags);
    }
}

int forward_property(adadeband_filter *filter, const char *name, const GValue *value)
{
    if (G_VALUE_HOLDS_DOUBLE(value)) return adadeband_set_number(filter, name, g_value_get_double(value));
    if (G_VALUE_HOLDS_STRING(value)) return adadeband_set(filter, name, g_value_get_string(value));
    g_autofree char *text = gst_value_serialize(value);
    return adadeband_set(filter, name, text);
}
