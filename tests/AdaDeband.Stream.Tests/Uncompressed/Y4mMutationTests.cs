using System.Text;
using AdaDeband.Testing;

namespace AdaDeband.Streaming.Tests;

public sealed class Y4mMutationTests
{
    private const int Rounds = 5_000;

    private static readonly string[] Words =
    [
        " W", " H", " C", " F", " A", " I", " X", ":", "\n", " ", "0", "-1", "999", "16384", "2147483647", "99999999999", "FRAME",
        "FRAME\n", "YUV4MPEG2 W3 H3 C422p10\n", " Cmono16", " C444alpha", " C420p10", " C411p9", " W16384 H8192", " Itip", "\0",
    ];

    [Theory(Timeout = 120_000)]
    [InlineData(1, "W8 H6 F25:1 Ip A1:1 C420jpeg", 72)]
    [InlineData(2, "W5 H3 F30000:1001 It A0:0 C420p10 XCOLORRANGE=FULL", 54)]
    public Task A_mutated_stream_gives_frames_or_a_clear_error_and_costs_little_memory(int seed, string tags, int frameSize) =>
        Task.Run(() =>
        {
            var random = new Random(seed);
            byte[] original = new Y4mClip(tags, [new byte[frameSize], new byte[frameSize], new byte[frameSize]]).ToBytes();
            int refused = 0;
            for (int round = 0; round < Rounds; round++)
            {
                byte[] bytes = original;
                for (int changes = random.Next(1, 4); changes > 0; changes--) bytes = Mutate(bytes, random);
                long before = GC.GetAllocatedBytesForCurrentThread();
                using Stream input = round % 2 == 0 ? new MemoryStream(bytes) : new TricklingStream(bytes, 7);
                if (!ReadsToTheEnd(input, bytes.Length)) refused++;
                long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                Assert.True(
                    allocated < 200_000, $"Round {round} allocated {allocated} bytes: {Encoding.Latin1.GetString(bytes)}");
            }

            Assert.InRange(refused, Rounds / 10, Rounds - Rounds / 20);
        }, TestContext.Current.CancellationToken);

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        // Half of the changes go to the header, where most can go wrong.
        int at = random.Next(Math.Min(bytes.Length, random.Next(2) == 0 ? 50 : int.MaxValue) + 1);
        int end = Math.Min(bytes.Length, at + random.Next(1, 9));
        return random.Next(5) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, end)..]],
            _ => [.. bytes[..at], .. Encoding.ASCII.GetBytes(Words[random.Next(Words.Length)]), .. bytes[at..]],
        };
    }

    private static bool ReadsToTheEnd(Stream input, int length)
    {
        Y4mSource? source = null;
        try
        {
            source = new Y4mSource(input);
            for (int frames = 0; source.Read(CancellationToken.None) is { } frame; frames++)
            {
                frame.Dispose();
                Assert.True(frames < length, "There are more frames than bytes.");
            }

            return true;
        }
        catch (MediaException error)
        {
            Assert.DoesNotContain(error.Message, char.IsControl);
            return false;
        }
        finally
        {
            Assert.Equal(0, source?.Pool.Outstanding ?? 0);
        }
    }
}
