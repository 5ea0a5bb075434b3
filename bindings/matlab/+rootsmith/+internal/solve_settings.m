function settings = solve_settings(list, roots)
    % SOLVE_SETTINGS  The gateway's three settings, from names and values.
    options = struct('roots', roots, 'polish', true, 'threads', 1);
    if ~isempty(list)
        options = rootsmith.internal.named_values(list, options);
        if ~any(strcmp(options.roots, {'real', 'all'}))
            error('rootsmith:option', 'The option roots is ''real'' or ''all''.');
        end
    end
    settings = {strcmp(options.roots, 'all'), options.polish, options.threads};
end
