namespace LicenseDesk;

/// <summary>The spans that several rules share, and choosing between times.</summary>
internal static class Times
{
    public static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>By how much this clock may differ from the desk's.</summary>
    public static readonly TimeSpan Skew = TimeSpan.FromMinutes(5);

    public static readonly TimeSpan Offline = TimeSpan.FromDays(7);

    public static readonly TimeSpan Recheck = TimeSpan.FromMinutes(30);

    public static TimeSpan? OfLease(int? minutes) => minutes > 0 ? TimeSpan.FromMinutes(minutes.Value) : null;

    public static DateTimeOffset Later(DateTimeOffset first, DateTimeOffset? second) =>
        second > first ? second.Value : first;

    public static TimeSpan Longer(TimeSpan first, TimeSpan? second) => second > first ? second.Value : first;

    public static TimeSpan Shorter(TimeSpan first, TimeSpan? second) => second < first ? second.Value : first;
}
