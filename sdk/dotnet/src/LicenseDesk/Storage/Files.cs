namespace LicenseDesk.Storage;

/// <summary>Reading files with a limit, and writing them whole or not at all.</summary>
internal static class Files
{
    public static bool IsFailure(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="InvalidDataException">It is too large, or is a folder.</exception>
    public static byte[]? Read(string path, int limit)
    {
        try
        {
            if (File.GetAttributes(path).HasFlag(FileAttributes.Directory))
            {
                throw new InvalidDataException();
            }
            // A pipe has no length, and opening one would wait for ever.
            var file = new FileInfo(path);
            if ((file.LinkTarget is null ? file : file.ResolveLinkTarget(true)) is FileInfo { Length: 0 })
            {
                return [];
            }
            using var stream = Open(path);
            var content = ReadStart(stream, limit + 1);
            return content.Length <= limit ? content : throw new InvalidDataException();
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The start of one of the system's files. Empty if it cannot be read.</summary>
    public static byte[] ReadStart(string path, int limit)
    {
        try
        {
            using var stream = Open(path);
            return ReadStart(stream, limit);
        }
        catch (Exception error) when (IsFailure(error) || error is ArgumentException)
        {
            return []; // sysfs answers EINVAL for the speed of an adapter without a link.
        }
    }

    public static byte[] ReadStart(Stream stream, int limit)
    {
        using var content = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (stream.Read(chunk, 0, Math.Min(chunk.Length, limit - (int)content.Length)) is > 0 and var length)
        {
            content.Write(chunk, 0, length);
        }
        return content.ToArray();
    }

    /// <summary>Whenever the power goes, the file is the old one or the new one.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content, bool isPrivate = false)
    {
        var folder = Path.GetDirectoryName(path) ?? path;
        var draft = Path.Combine(folder, $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }
        try
        {
            Directory.CreateDirectory(folder);
            using (var file = new FileStream(draft, options))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (IsFailure(error))
        {
            DeleteIfPossible(draft);
            throw new LicenseStorageException($"{path} cannot be saved. {error.Message}", error);
        }
    }

    public static void DeleteIfPossible(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (IsFailure(error))
        {
            // What is left behind does no harm.
        }
    }

    // On Windows, anything less would keep another process from replacing the file meanwhile.
    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
