using System.Threading.Channels;
using AdaDeband.Streaming;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Embedding;

internal static class OwnHost
{
    public static async Task RunAsync(DebandJob job, string[] settings)
    {
        var queue = Channel.CreateUnbounded<DebandJob>();
        HostApplicationBuilder builder = Host.CreateApplicationBuilder(settings);
        builder.Services.AddSingleton(builder.Configuration.GetSection("Deband").Get<PipelineOptions>() ?? new());
        builder.Services.AddSingleton(queue.Reader);
        builder.Services.AddHostedService<DebandStage>();

        await queue.Writer.WriteAsync(job);
        queue.Writer.Complete();
        await builder.Build().RunAsync();
    }
}
