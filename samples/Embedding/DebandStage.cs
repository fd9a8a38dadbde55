using System.Threading.Channels;
using AdaDeband.Streaming;
using Microsoft.Extensions.Hosting;

namespace Embedding;

internal sealed record DebandJob(string Input, string Output);

/// <summary>Debands the files that the rest of the program queues, and stops the host when the queue is closed.</summary>
internal sealed class DebandStage(ChannelReader<DebandJob> jobs, PipelineOptions options, IHostApplicationLifetime lifetime)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (DebandJob job in jobs.ReadAllAsync(stoppingToken))
        {
            try
            {
                await OneFile.RunAsync(job.Input, job.Output, options, stoppingToken);
            }
            catch (MediaException failure)
            {
                Console.Error.WriteLine(failure.Message);
                Environment.ExitCode = 1;
            }
        }

        lifetime.StopApplication();
    }
}
