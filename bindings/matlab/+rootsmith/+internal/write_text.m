function write_text(path, text)
    % WRITE_TEXT  Writes a file as UTF-8.
    [file, reason] = fopen(path, 'w');
    if file < 0
        error('rootsmith:io', '%s cannot be written: %s', path, reason);
    end
    bytes = unicode2native(text, 'UTF-8');
    written = fwrite(file, bytes);
    if fclose(file) ~= 0 || written ~= numel(bytes)
        error('rootsmith:io', '%s was not written whole.', path);
    end
end
