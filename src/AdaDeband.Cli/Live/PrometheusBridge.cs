using System.Diagnostics.Metrics;
using Prometheus;

namespace AdaDeband.Cli;

/// <summary>
/// Gives one meter's instruments to prometheus-net, which writes the text. Its own adapter would export counters as gauges,
/// and let a quiet one expire.
/// </summary>
internal sealed class PrometheusBridge : IDisposable
{
    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly MeterListener _listener = new();

    public PrometheusBridge(Meter meter)
    {
        MetricFactory factory = Metrics.WithCustomRegistry(_registry);
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter) listener.EnableMeasurementEvents(instrument, CreateRecorder(instrument, factory));
        };
        _listener.SetMeasurementEventCallback<double>((_, value, _, record) => ((Action<double>)record!)(value));
        _listener.Start();

        Gauge memory = factory.CreateGauge("process_resident_memory_bytes", "Resident memory, native included.");
        Counter time = factory.CreateCounter("process_cpu_seconds_total", "User and system CPU time.");
        _registry.AddBeforeCollectCallback(() =>
        {
            _listener.RecordObservableInstruments();
            memory.Set(Environment.WorkingSet);
            time.IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
        });
    }

    public async Task<byte[]> ExportAsync(CancellationToken cancellation)
    {
        using var text = new MemoryStream();
        await _registry.CollectAndExportAsTextAsync(text, cancellation).ConfigureAwait(false);
        return text.ToArray();
    }

    public void Dispose() => _listener.Dispose();

    private static Action<double> CreateRecorder(Instrument instrument, MetricFactory factory)
    {
        string name = instrument.Name.Replace('.', '_') + (instrument.Unit == "s" ? "_seconds" : "");
        string help = instrument.Description!;
        return instrument switch
        {
            ObservableCounter<double> => factory.CreateCounter($"{name}_total", help).IncTo,
            Histogram<double> { Advice.HistogramBucketBoundaries: { } bounds } =>
                factory.CreateHistogram(name, help, new HistogramConfiguration { Buckets = [.. bounds] }).Observe,
            _ => factory.CreateGauge(name, help).Set,
        };
    }
}
