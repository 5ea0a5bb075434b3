function files = write_solver(solver, name, roots, opt)
    % WRITE_SOLVER  Writes a solver's files to ./solvers, and puts that folder on the path.
    folder = fullfile(pwd(), 'solvers');
    if ~exist(folder, 'dir')
        [made, reason] = mkdir(folder);
        if ~made
            error('rootsmith:io', '%s cannot be made: %s', folder, reason);
        end
    end
    files = {[name, '.solver']};
    solver.save(fullfile(folder, files{1}));
    for caller = {name, ['solver_', name]}
        files{end + 1} = [caller{1}, '.m']; %#ok<AGROW>
        rootsmith.internal.write_text(fullfile(folder, files{end}), ...
                                      wrapper(solver, caller{1}, files{1}, roots));
    end

    % A function that is in memory would go on using the solver that it loaded.
    standalone = [name(1:min(end, namelengthmax() - 11)), '_standalone'];
    compiled = [name(1:min(end, namelengthmax() - 4)), '_mex'];
    forget(name, ['solver_', name], standalone, compiled);
    addpath(folder);
    if strcmpi(opt.cg_language, 'matlab')
        files{end + 1} = [standalone, '.m'];
        solver.emit('matlab', 'file', fullfile(folder, files{end}), ...
                    'real_roots', strcmp(roots, 'real'));
    else
        files(end + (1:2)) = {[name, '.hpp'], [compiled, '.cpp']};
        solver.emit('cpp', 'file', fullfile(folder, files{end - 1}), 'name', name, ...
                    'eigen', strcmpi(opt.cg_language, 'cpp_eigen'));
        source = fullfile(folder, files{end});
        rootsmith.internal.write_text(source, mex_source(solver, roots));
        if opt.cg_compile_mex
            rootsmith.internal.compile(fullfile(folder, compiled), {source});
            files{end + 1} = [compiled, '.', mexext()];
        end
    end
    rehash();
    files = fullfile('solvers', files);
end

function forget(varargin)
    clear(varargin{:});
end

function text = wrapper(solver, name, file, roots)
    [inputs, outputs] = deal(solver.inputs, solver.outputs);
    describe = @(array) sprintf('    %%     %s  %s\n', array.name, ...
                                rootsmith.internal.shape_text(array.size));
    lines = @(arrays) strjoin(arrayfun(describe, arrays, 'UniformOutput', false), '');
    text = fill('wrapper.m.in', 'NAME', name, 'FILE', file, 'ROOTS', roots, ...
                'ARGUMENTS', strjoin({inputs.name}, ', '), 'RESULTS', strjoin({outputs.name}, ', '), ...
                'INPUTS', deblank(lines(inputs)), 'OUTPUTS', deblank(lines(outputs)), ...
                'BINDING', strrep(rootsmith.internal.folder(), '''', ''''''));
end

function text = mex_source(solver, roots)
    describe = @(array) sprintf('{"%s", %s, {%s}}', array.name, mat2str(array.complex), ...
                                strrep(rootsmith.internal.shape_text(array.size), 'x', ', '));
    list = @(arrays) strjoin(arrayfun(describe, arrays, 'UniformOutput', false), ', ');
    text = [solver.emit('cpp', 'name', 'emitted'), ...
            fill('gateway.cpp.in', 'INPUTS', list(solver.inputs), ...
                 'OUTPUTS', list(solver.outputs), 'ALL', mat2str(strcmp(roots, 'all')))];
end

function text = fill(template, varargin)
    text = fileread(rootsmith.internal.folder('workflow', 'templates', template));
    for k = 1:2:numel(varargin)
        text = strrep(text, ['@', varargin{k}, '@'], varargin{k + 1});
    end
end
