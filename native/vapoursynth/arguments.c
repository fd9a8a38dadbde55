#include "arguments.h"

#include <VapourSynth4.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 64 };

static const char *spelled(const adadeband_option_info *option, char name[NAME_SIZE])
{
    (void)snprintf(name, NAME_SIZE, "%s", option->name);
    for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-')) *dash = '_';
    return name;
}

/* VapourSynth names planes by their indices. */
static int is_planes(const char *name) { return strcmp(name, "planes") == 0; }

const char *with_options(const char *arguments, char signature[SIGNATURE_SIZE])
{
    (void)snprintf(signature, SIGNATURE_SIZE, "%s", arguments);
    const adadeband_option_info *option = NULL;
    for (size_t index = 0; (option = adadeband_option_at(index)); index++) {
        char name[NAME_SIZE], declared[NAME_SIZE + 2];
        (void)snprintf(declared, sizeof declared, ";%s:", spelled(option, name));

        /* A function that has no show of its own is named for what it shows. */
        if (strstr(arguments, declared) || is_planes(name) || strcmp(name, "show") == 0) continue;
        const char *type = option->type == ADADEBAND_TEXT ? "data" : option->type == ADADEBAND_NUMBER ? "float" : "int";
        size_t length = strlen(signature);
        (void)snprintf(signature + length, SIGNATURE_SIZE - length, "%s:%s:opt;", name, type);
    }

    return signature;
}

static int forward(adadeband_filter *filter, const char *name, const VSMap *in, const VSAPI *vs)
{
    char digits[sizeof "-9223372036854775808"];
    switch (vs->mapGetType(in, name)) {
    case ptData:
        return adadeband_set(filter, name, vs->mapGetData(in, name, 0, NULL));
    case ptFloat:
        return adadeband_set_number(filter, name, vs->mapGetFloat(in, name, 0, NULL));
    case ptInt:
        (void)snprintf(digits, sizeof digits, "%" PRId64, vs->mapGetInt(in, name, 0, NULL));
        return adadeband_set(filter, name, digits);
    default:
        return ADADEBAND_OK;
    }
}

int forward_options(adadeband_filter *filter, const VSMap *in, const VSAPI *vs)
{
    int status = ADADEBAND_OK;
    const adadeband_option_info *option = NULL;
    for (size_t index = 0; status == ADADEBAND_OK && (option = adadeband_option_at(index)); index++) {
        char name[NAME_SIZE];
        if (!is_planes(spelled(option, name))) status = forward(filter, name, in, vs);
    }

    return status;
}
