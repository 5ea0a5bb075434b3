function require_symbols(code)
    % REQUIRE_SYMBOLS  Refuses entries that are not plain symbols.
    other = find(nodes('get', code(:)) ~= 's', 1);
    if ~isempty(other)
        error('rootsmith:sym:notSymbol', 'A variable must be a plain symbol, and %s is not.', ...
              char(wrap(code(other))));
    end
end
