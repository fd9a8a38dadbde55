using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>An AVDictionary of options, which a call empties of those that it takes. Its statics serve any dictionary.</summary>
internal sealed unsafe class NativeDictionary : NativeObject
{
    public NativeDictionary(IEnumerable<KeyValuePair<string, string>> entries) : base((nint)NativeMemory.AllocZeroed(8)) =>
        Write(ref *(nint*)Address, entries);

    public AVDictionary** Pointer => (AVDictionary**)Address;

    public Tags Remaining => Read(*(nint*)Address);

    public static Tags Read(nint dictionary)
    {
        Tags all = [];
        AVDictionaryEntry* entry = null;
        while ((entry = ffmpeg.av_dict_get((AVDictionary*)dictionary, "", entry, ffmpeg.AV_DICT_IGNORE_SUFFIX)) != null)
            all[Text("AVDictionaryEntry.key")] = Text("AVDictionaryEntry.value");
        return all;

        string Text(string field) => Libav.Text(Layout.Field<nint>((nint)entry, field)) ?? "";
    }

    /// <param name="dictionary">A field of a native object.</param>
    /// <param name="entries">What to set in it.</param>
    public static void Write(ref nint dictionary, IEnumerable<KeyValuePair<string, string>> entries)
    {
        foreach (var (key, value) in entries)
            Libav.Check(RawCalls.SetEntry(Unsafe.AsPointer(ref dictionary), key, value), "Cannot set a tag");
    }

    protected override void Free(nint address)
    {
        ffmpeg.av_dict_free((AVDictionary**)address);
        NativeMemory.Free((void*)address);
    }
}
