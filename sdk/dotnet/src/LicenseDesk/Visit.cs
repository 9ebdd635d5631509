using LicenseDesk.Rules;
using LicenseDesk.Storage;

namespace LicenseDesk;

/// <summary>
/// One use of the stored state. It lives while the state is locked, so that no two threads or
/// processes spend one refresh token.
/// </summary>
internal sealed class Visit(Setup setup, StateStore store, Machine machine, CancellationToken cancellation)
{
    private IReadOnlyList<UsbDrive>? _drives;

    public Setup Setup { get; } = setup;
    public Machine Machine { get; } = machine;
    public CancellationToken Cancellation { get; } = cancellation;
    public State State { get; } = store.Load(machine);

    public Moment Moment => new(Setup.Clock, State.Seen, Setup.ReleasedAt);

    /// <summary>Whether too little of the hardware shows even to open the state that root has left.</summary>
    public bool NeedsRoot => store.PassedOver && Machine.Denied.Count > 0 && !Machine.HasOwnParts;

    /// <summary>The licenses in the state and in those files, best first, with how each fits.</summary>
    public List<Candidate> Candidates(IReadOnlyCollection<string> fileNames) =>
    [
        .. Holding.Gather(fileNames, Setup, State)
            .Select(each => new Candidate(each, Fit.Of(each.License.Binding, Machine, IsPluggedIn))),
    ];

    public Holding HoldingOf(string name) => Holding.Of(name, Setup.Keys, State);

    public void Save() => store.Save(State, Machine);

    public void SaveIfPossible()
    {
        try
        {
            Save();
        }
        catch (LicenseStorageException error)
        {
            Setup.Log.Warn(error.Message);
        }
    }

    // The drives are read only for a license that names one, since on Windows that takes a second.
    private bool IsPluggedIn(string dongleId) =>
        (_drives ??= Setup.Hardware.ReadDrives()).Any(drive => drive.Id == dongleId);
}
