using LicenseDesk.Hardware;
using LicenseDesk.Online;
using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk;

/// <summary>What a service makes of its options. Changing them afterwards changes nothing here.</summary>
internal sealed class Setup
{
    public Setup(LicensingOptions options)
    {
        Log = new Log(options.OnWarning);
        Time = options.TimeProvider;
        Keys = new PinnedKeys(options.PublicKey, options.Product);
        Folders = options.Folder is null ? Folders.Usual(options.Product) : Folders.Only(options.Folder);
        Hardware = options.Hardware ?? SystemHardware.Open(Log);
        Desk = string.IsNullOrEmpty(options.ServerUrl)
            ? null
            : new Desk(new Transport(options.ServerUrl, options.Timeout, options.ConfigureHttp), Keys, Time);
        BotLink = options.Bot switch
        {
            null or "" => null,
            var link when link.Contains('/') => link,
            var name => $"https://t.me/{name.TrimStart('@')}",
        };
        AppVersion = options.AppVersion;
        ReleasedAt = options.AppReleasedAt?.ToUniversalTime();
        CheckInterval = options.CheckInterval;
        IsDevelopment = options.IsDevelopmentMode;
        RegistersAtStart = options.RegisterAtStart && Desk is not null && !IsDevelopment;
    }

    public Log Log { get; }
    public TimeProvider Time { get; }
    public PinnedKeys Keys { get; }
    public Folders Folders { get; }
    public IHardware Hardware { get; }
    public Desk? Desk { get; }
    public string? BotLink { get; }
    public string? AppVersion { get; }
    public DateTimeOffset? ReleasedAt { get; }
    public TimeSpan CheckInterval { get; }
    public bool IsDevelopment { get; }
    public bool RegistersAtStart { get; }

    public DateTimeOffset Clock => Time.GetUtcNow();

    public Desk RequireDesk() => Desk ?? throw new LicenseException("This program has no license server to ask.");

    /// <summary>The id of the chosen drive, or else of the only one that is plugged in.</summary>
    public string? DongleId(UsbDrive? chosen) => chosen?.Id ?? (Hardware.ReadDrives() is [var only] ? only.Id : null);
}
