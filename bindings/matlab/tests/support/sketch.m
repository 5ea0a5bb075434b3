function solv = sketch(in, out, equations, varargin)
    % SKETCH  Generates from symbols, with no files. The names and values that follow are the fields
    %   of prob_sketch, and options.
    opt = catstruct(struct('write_to_file', false), rootsmith.internal.named_values(varargin));
    config = struct('in', in, 'out', out, 'equations', equations);
    for name = {'abbreviations', 'zp', 'rl'}
        if isfield(opt, name{1})
            config.(name{1}) = opt.(name{1});
            opt = rmfield(opt, name{1});
        end
    end
    solv = generate_solver(@() prob_sketch(config), opt);
end
