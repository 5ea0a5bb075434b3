function text = json(value)
    % JSON  Encodes structs, cells, text and numbers. A cell is a list however short, and whole
    %   numbers have no fraction, which jsonencode does not promise.
    if ischar(value) || isstring(value)
        text = jsonencode(value);
    elseif isstruct(value) && isscalar(value)
        member = @(name) [jsonencode(name), ':', rootsmith.internal.json(value.(name))];
        text = ['{', strjoin(cellfun(member, fieldnames(value)', 'UniformOutput', false), ','), '}'];
    elseif islogical(value) && isscalar(value)
        text = mat2str(value);
    elseif isnumeric(value) && isscalar(value) && isreal(value) && isfinite(value)
        text = sprintf('%.17g', value);
    elseif iscell(value)
        items = cellfun(@rootsmith.internal.json, value(:)', 'UniformOutput', false);
        text = ['[', strjoin(items, ','), ']'];
    elseif isnumeric(value) && isvector(value) && isreal(value) && all(isfinite(value))
        text = ['[', sprintf('%.17g', value(1)), sprintf(',%.17g', value(2:end)), ']'];
    elseif isstruct(value) || (isnumeric(value) && isempty(value))
        text = rootsmith.internal.json(num2cell(value));
    else
        error('rootsmith:option', 'An option cannot hold this %s %s.', ...
              rootsmith.internal.shape_text(size(value)), class(value));
    end
end
