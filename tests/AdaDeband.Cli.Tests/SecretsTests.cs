namespace AdaDeband.Cli.Tests;

public sealed class SecretsTests
{
    [Theory]
    [InlineData("rtmp://host/live/SECRET", "rtmp://host/***")]
    [InlineData("rtsp://user:SECRET@host:554", "rtsp://***@host:554")]
    [InlineData("rtsp://user:SE/CR?ET@host/a", "rtsp://***@host/***")]
    [InlineData("srt://[::1]:9000?passphrase=SECRET@x&mode=caller", "srt://[::1]:9000?***")]
    [InlineData("rtmp://host/app playpath=SECRET", "rtmp://host/***")]
    [InlineData("udp://127.0.0.1:1234", "udp://127.0.0.1:1234")]
    [InlineData("file:///C:/films/sunset.mkv", "file:///C:/films/sunset.mkv")]
    public void Of_a_URL_only_the_protocol_host_and_port_are_shown(string url, string shown)
    {
        var secrets = new Secrets();
        secrets.Learn([url]);

        Assert.Equal($"Cannot open '{shown}'.", secrets.Hide($"Cannot open '{url}'."));
    }

    [Fact]
    public void Pieces_that_others_quote_are_hidden_too()
    {
        var secrets = new Secrets();
        secrets.Learn(["-passphrase", "open sesame", "rtmp://me:p%40ss@host/live/abc-123"]);

        Assert.Equal(
            "No stream ***, *** or *** in live http://other/***",
            secrets.Hide("No stream abc-123, p@ss or open sesame in live http://other/segment?token=1"));
    }
}
