using System.Collections.Frozen;

namespace LicenseDesk;

/// <summary>The hardware that a license needs.</summary>
public enum BindingKind
{
    /// <summary>A kind that a later desk has thought of. It is never met.</summary>
    Unknown,
    /// <summary>The license works anywhere.</summary>
    None,
    /// <summary>One computer.</summary>
    Machine,
    /// <summary>One USB drive, in any computer.</summary>
    Dongle,
    /// <summary>The computer or the USB drive.</summary>
    Either,
    /// <summary>The computer and the USB drive.</summary>
    Both,
}

/// <summary>What a license is tied to.</summary>
/// <param name="Kind">The hardware that it needs.</param>
/// <param name="MachineId">The id under which the computer took its seat.</param>
/// <param name="DongleId">The <see cref="UsbDrive.Id"/> of its dongle.</param>
public sealed record LicenseBinding(BindingKind Kind, string? MachineId = null, string? DongleId = null)
{
    /// <summary>How many of the computer's components may change.</summary>
    public int Tolerance { get; init; }

    internal IReadOnlyDictionary<string, string> Components { get; init; } = FrozenDictionary<string, string>.Empty;

    /// <summary>The lone component that tells the copies of a server's image apart.</summary>
    internal IReadOnlyDictionary<string, string> Serial { get; init; } = FrozenDictionary<string, string>.Empty;

    internal bool IsMet(bool machine, bool dongle) => Kind switch
    {
        BindingKind.None => true,
        BindingKind.Machine => machine,
        BindingKind.Dongle => dongle,
        BindingKind.Either => machine || dongle,
        BindingKind.Both => machine && dongle,
        _ => false,
    };

    /// <summary>By components or by id, never by either: one request could name two computers.</summary>
    internal bool Fits(Machine machine)
    {
        if (Machine.TellApart(Components.Keys))
        {
            return Tolerates(Matching(machine));
        }
        var shown = machine.Components(Serial);
        var isCopy = Serial.Any(each => shown.GetValueOrDefault(each.Key, each.Value) != each.Value);
        return machine.AnswersTo(MachineId) && !isCopy;
    }

    /// <summary>Whether nothing but serials that this user may not read stands in the way.</summary>
    internal bool CouldFitAsRoot(Machine machine)
    {
        var hidden = machine.Denied.Intersect(Components.Keys).ToList();
        return hidden.Count > 0 && Tolerates([.. Matching(machine), .. hidden]);
    }

    private HashSet<string> Matching(Machine machine) =>
        [.. machine.Components(Components).Intersect(Components).Select(each => each.Key)];

    private bool Tolerates(HashSet<string> matching) =>
        Components.Count - matching.Count <= Tolerance && Machine.TellApart(matching);
}
