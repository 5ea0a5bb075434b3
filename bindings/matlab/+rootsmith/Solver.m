classdef Solver < handle
    % SOLVER  Finds every root of a problem's instances. See rootsmith.generate and rootsmith.load_solver.
    %
    %   [values, info] = solver.solve(inputs...)   arrays by name
    %   f = solver.as_function()                   the calling convention of generate_solver
    %   solver.save(path), solver.emit(language), solver.report(), solver.sample(seed)

    properties (SetAccess = private)
        name
        inputs   % name, size, complex and role of each input, in order
        outputs  % the same for the unknowns, then the outputs
    end

    properties (Access = private)
        id
        output_names
        owner  % frees the library's solver with the last reference to this object
    end

    methods

        function obj = Solver(id)
            obj.id = id;
            obj.owner = rootsmith.internal.owner(id);
            obj.name = rootsmith_mex('describe', id, 'name');
            [inputs, outputs] = rootsmith_mex('arrays', id);
            obj.inputs = inputs;
            obj.outputs = outputs;
            obj.output_names = {outputs.name};
        end

        function [values, info] = solve(obj, varargin)
            % SOLVE  Takes the inputs in order or in one struct, and then names and values:
            %     roots    'real' (the default) or 'all'
            %     polish   true by default
            %     threads  for a batch: 1 by default, and -1 for every core
            %   Inputs with one more dimension are a batch, which shares those without it.
            %   values has an array for each output: its shape, then solutions, then instances,
            %   padded with NaN. info has status, counts, residuals and multiplicities.
            named = find([cellfun('isclass', varargin, 'char') | ...
                          cellfun('isclass', varargin, 'string'), true], 1);
            given = varargin(1:named - 1);
            if isscalar(given) && isstruct(given{1})
                given = rootsmith.internal.in_order(given{1}, {obj.inputs.name}, 'The inputs');
            end
            settings = rootsmith.internal.solve_settings(varargin(named:end), 'real');
            if nargout > 1
                [values, info] = rootsmith_mex('solve_to_arrays', obj.id, settings{:}, given{:});
            else
                values = rootsmith_mex('solve_to_arrays', obj.id, settings{:}, given{:});
            end
            values = cell2struct(values, obj.output_names, 1);
        end

        function f = as_function(obj, varargin)
            % AS_FUNCTION  [out1, out2, ..., info] = f(in1, in2, ...), each output a cell array with
            %   a row for each instance. Takes the options of solve, but roots is 'all' by default.
            settings = rootsmith.internal.solve_settings(varargin, 'all');
            f = rootsmith.internal.cell_function(obj.id, settings, obj.owner);
        end

        function save(obj, path)
            % SAVE  Writes a .solver file. A failure leaves an earlier file whole.
            rootsmith_mex('save', obj.id, char(path));
        end

        function source = emit(obj, language, varargin)
            % EMIT  A standalone solver in 'c', 'cpp', 'matlab' or 'python'. Takes the options of
            %   docs/emit.md as names and values, and 'file' to write it to.
            options = rootsmith.internal.named_values(varargin);
            path = '';
            if isfield(options, 'file')
                path = char(options.file);
                options = rmfield(options, 'file');
                [~, stem] = fileparts(path);
                if strcmp(language, 'matlab') && ~isfield(options, 'name')
                    options.name = stem;
                end
            end
            source = rootsmith_mex('emit', obj.id, char(language), rootsmith.internal.json(options));
            if ~isempty(path)
                rootsmith.internal.write_text(path, source);
            end
        end

        function found = report(obj)
            % REPORT  What the generator found and chose, as `rootsmith generate --json` prints it.
            found = jsondecode(obj.describe('report'));
        end

        function text = describe(obj, topic)
            % DESCRIBE  The text of 'summary', 'source', 'report', 'template' or 'template_svg'.
            text = rootsmith_mex('describe', obj.id, char(topic));
        end

        function [inputs, truth] = sample(obj, seed)
            % SAMPLE  An instance from the problem's sample block, and its planted solution, by
            %   name. What the block does not assign is NaN.
            [inputs, truth] = rootsmith_mex('sample', obj.id, seed);
            inputs = rootsmith.internal.by_name(inputs, obj.inputs);
            truth = rootsmith.internal.by_name(truth, obj.outputs);
        end

        function disp(obj)
            fprintf('%s\n', deblank(obj.describe('summary')));
        end

    end
end
