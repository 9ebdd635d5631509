"""What keeps the process well: health checks, metrics, logs, the doctor, backups and leadership."""
