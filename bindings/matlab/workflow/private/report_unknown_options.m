function report_unknown_options(opt)
    % REPORT_UNKNOWN_OPTIONS  Warns of each field that is no option, with the nearest one.
    known = [fieldnames(default_options()); fieldnames(jsondecode(rootsmith_mex('options', '{}')))];
    for name = reshape(setdiff(fieldnames(opt), known), 1, [])
        warning('rootsmith:option:unknown', 'Unknown option ''%s''. Did you mean ''%s''?', ...
                name{1}, rootsmith.internal.nearest(name{1}, known));
    end
end
