function code = codes(value)
    % CODES  The codes of a sym, or of anything that converts to one.
    if isa(value, 'sym')
        fields = struct(value);
        code = fields.code;
    elseif isnumeric(value) || islogical(value)
        code = from_numeric(value);
    elseif ischar(value)
        code = from_text(strtrim(value));
    elseif iscell(value)
        code = cellfun(@codes, value);
    elseif isstring(value)
        code = codes(cellstr(value));
    else
        error('rootsmith:sym:type', 'A %s cannot be converted to sym.', class(value));
    end
end

function code = from_text(text)
    if strcmp(text, 'pi')
        code = from_numeric(pi);
    elseif isvarname(text)
        code = symbols({text});
    elseif ~isempty(regexp(text, '^[-+]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)$', 'once'))
        code = exact('add', from_fractions({text}), 0);
    else
        error('rootsmith:sym:name', ...
              '''%s'' is neither a name nor a number. Build expressions from symbols.', text);
    end
end
