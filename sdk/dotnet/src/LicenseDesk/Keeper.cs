using System.Diagnostics.CodeAnalysis;
using LicenseDesk.Online;
using LicenseDesk.Rules;
using LicenseDesk.Storage;

namespace LicenseDesk;

/// <summary>How a license stands after a look, with the refusal or outage if there was one.</summary>
internal sealed record Outcome(LicenseStatus Status, LicenseException? Problem, DateTimeOffset Now);

/// <summary>Looks at the files, the hardware and, when it is time, the desk, and keeps what it found.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore without a wait handle holds nothing.")]
internal sealed class Keeper(Setup setup, ChangeNotifier notifier)
{
    private static readonly LicenseReason[] ANewFileHelps =
    [
        LicenseReason.NoLicense,
        LicenseReason.BadSignature,
        LicenseReason.WrongProduct,
        LicenseReason.WrongMachine,
        LicenseReason.NeedsRoot,
        LicenseReason.Expired,
        LicenseReason.FileExpired,
        LicenseReason.ClockSetBack,
        LicenseReason.NoSeat,
        LicenseReason.UpdatesExpired,
    ];

    private readonly SemaphoreSlim _turn = new(1);
    private readonly StateStore _store = new(setup.Folders.State, setup.Keys.Product, setup.Log);
    private volatile Machine? _machine;
    private volatile Findings? _findings;
    private volatile LicenseException? _problem;

    public LicenseException? Problem
    {
        get => _problem;
        set => _problem = value;
    }

    /// <summary>Whether this run uses a floating seat, and so takes it again when another program returns it.</summary>
    public bool UsesLease { get; set; }

    /// <summary>Whether the last look found more than one license.</summary>
    public bool HoldsSeveral => _findings?.Candidates.Count > 1;

    /// <summary>Read once, as that can take seconds, and again after a verdict of not valid.</summary>
    public Machine Machine => _machine ??= setup.Hardware.ReadMachine();

    /// <summary>The status, if it can be had without waiting for anything.</summary>
    public LicenseStatus? KnownStatus => _findings?.StatusAt(setup.Clock);

    /// <summary>Looks, unless another thread has done so while this one waited for its turn.</summary>
    public Task<LicenseStatus> StatusAsync(CancellationToken cancellation) =>
        InTurnAsync(
            async () => KnownStatus ?? (await LookInTurnAsync(false, cancellation).ConfigureAwait(false)).Status,
            cancellation);

    /// <summary>Reads everything again, and asks the desk if that is due or insisted on.</summary>
    public Task<Outcome> LookAsync(bool insist, CancellationToken cancellation) =>
        InTurnAsync(() => LookInTurnAsync(insist, cancellation), cancellation);

    public Task<DeviceRegistration> RegisterAsync(CancellationToken cancellation) =>
        VisitAsync(visit => new Seats(visit).RegisterAsync(), cancellation);

    /// <summary>For what the customer asks for, so a state that cannot be saved is an error.</summary>
    public Task<LicenseStatus> ChangeAsync(Func<Visit, Task> change, CancellationToken cancellation) =>
        VisitAsync(
            async visit =>
            {
                try
                {
                    await change(visit).ConfigureAwait(false);
                    visit.Save();
                }
                catch
                {
                    _findings = null; // Something may have changed even so.
                    throw;
                }
                Problem = null;
                return (await ConsultAsync(visit, insist: false).ConfigureAwait(false)).Status;
            },
            cancellation);

    /// <summary>Does some work on the state, while no other thread or process does.</summary>
    public Task<T> VisitAsync<T>(Func<Visit, Task<T>> work, CancellationToken cancellation) =>
        InTurnAsync(() => VisitInTurnAsync(work, cancellation), cancellation);

    /// <summary>Judges without the desk, and remembers the result.</summary>
    public Findings Survey(Visit visit)
    {
        var (names, fault) = DroppedFiles.Read(setup, visit.State);
        var findings = Findings.Of(
            visit.Candidates(names), fault ?? (visit.NeedsRoot ? LicenseReason.NeedsRoot : null), visit.Moment);
        var floats = findings.Status.License is { Floats: true }; // The desk gives out no file for those.
        if (ANewFileHelps.Contains(findings.Status.Reason) && !floats && !setup.IsDevelopment)
        {
            findings = findings with { Status = WithHardwareId(findings.Status, visit.Machine) };
        }
        UsesLease |= floats && findings.Status.IsValid;
        _findings = findings;
        if (!setup.IsDevelopment)
        {
            notifier.Note(findings.Status);
        }
        return findings;
    }

    private Task<Outcome> LookInTurnAsync(bool insist, CancellationToken cancellation) =>
        VisitInTurnAsync(visit => ConsultAsync(visit, insist), cancellation);

    private async Task<Outcome> ConsultAsync(Visit visit, bool insist)
    {
        try
        {
            if (setup.Desk is not null && await Upkeep.ConsultAsync(visit, insist, UsesLease).ConfigureAwait(false))
            {
                Problem = null;
            }
        }
        catch (LicenseException error)
        {
            setup.Log.Warn($"The license was not checked online. {error.Message}");
            Problem = error;
        }
        catch (OperationCanceledException)
        {
            _findings = null; // A refusal may have come before the cancellation.
            throw;
        }
        var findings = Survey(visit);
        return new Outcome(findings.Status, Problem, findings.Moment.Now);
    }

    private LicenseStatus WithHardwareId(LicenseStatus status, Machine machine)
    {
        try
        {
            return status with { HardwareIdPath = HardwareIdFile.Write(setup, machine), BotLink = setup.BotLink };
        }
        catch (LicenseException error)
        {
            setup.Log.Warn(error.Message);
            return status;
        }
    }

    private async Task<T> VisitInTurnAsync<T>(Func<Visit, Task<T>> work, CancellationToken cancellation)
    {
        if (_findings is { Status.IsValid: false })
        {
            _machine = null;
        }
        var machine = Machine;
        using var locked = await FileLocks.TakeAsync(setup.Folders.StateLock, cancellation).ConfigureAwait(false);
        var visit = new Visit(setup, _store, machine, cancellation);
        visit.State.NoteClock(setup.Clock);
        try
        {
            return await work(visit).ConfigureAwait(false);
        }
        finally
        {
            visit.SaveIfPossible();
        }
    }

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            // The disk and the hardware block, and the caller may be a UI thread.
            return await Task.Run(work, cancellation).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }
}
