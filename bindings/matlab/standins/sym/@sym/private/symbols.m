function code = symbols(names)
    % SYMBOLS  The codes of the symbols with these names. A name has one code for ever.
    persistent known
    if isempty(known)
        mlock();
        known = struct();
    end
    code = zeros(size(names));
    for k = 1:numel(names)
        if ~isfield(known, names{k})
            if ~isvarname(names{k})
                error('rootsmith:sym:name', '''%s'' cannot name a symbol.', names{k});
            end
            known.(names{k}) = leaves('s', names(k));
        end
        code(k) = known.(names{k});
    end
end
