classdef problem < dynamicprops
    % PROBLEM  The base class of a family of polynomial systems, for generate_solver.
    %   A subclass defines
    %     [in, out] = gen_arg_subs(obj)           structs of symbols: the inputs and the unknowns
    %     [eqs, abbr] = gen_eqs_sym(obj)          the equations, and a struct of abbreviations
    %     [in_zp, out_zp] = rand_arg_zp(obj, p)   an instance modulo p, and a root if one is known;
    %                                             without it, the inputs are independent
    %     [in_rl, out_rl] = rand_arg_rl(obj)      a real instance and a root, for benchmark_solver

    properties
        config = struct()
        eqs_sym = []
        abbr_subs = struct()
        in_subs = struct()
        out_subs = struct()
        kwn_vars = []
        unk_vars = []
    end

    methods

        function obj = problem(config)
            if nargin == 0
                config = struct();
                expression = rootsmith.internal.dropped_argument(obj);
                if ~isempty(expression)
                    config = evalin('caller', expression);
                end
            end
            rootsmith.internal.construction('');
            if ~isfield(config, 'rand_seed')
                config(1).rand_seed = 23;
            end
            obj.config = config;
            rng(config.rand_seed);
            % The four-point class that the GAPS paper prints reads obj.N and never declares it.
            if ~isprop(obj, 'N')
                addprop(obj, 'N');
                obj.N = 4;
            end

            [equations, abbreviations] = rootsmith.internal.call_method(obj, 'gen_eqs_sym');
            obj.eqs_sym = equations;
            obj.abbr_subs = abbreviations;
            [in, out] = obj.gen_arg_subs();
            obj.in_subs = in;
            obj.out_subs = out;
            obj.kwn_vars = rootsmith.internal.flatten(in);
            obj.unk_vars = rootsmith.internal.flatten(out);
        end

        function [in, out] = gen_arg_subs(obj) %#ok<STOUT>
            error('rootsmith:undefined', '%s must define gen_arg_subs.', class(obj));
        end

        function [eqs_sym, abbr_subs] = gen_eqs_sym(obj) %#ok<STOUT>
            error('rootsmith:undefined', '%s must define gen_eqs_sym.', class(obj));
        end

        function [in_zp, out_zp] = rand_arg_zp(obj, ~) %#ok<STOUT>
            error('rootsmith:undefined', '%s does not define rand_arg_zp.', class(obj));
        end

        function [in_rl, out_rl] = rand_arg_rl(obj) %#ok<STOUT>
            error('rootsmith:undefined', '%s must define rand_arg_rl for a benchmark.', class(obj));
        end

        function [in_diff, out_diff] = gen_diff_eqs(obj)
            % GEN_DIFF_EQS  The Jacobian of the equations by each input and by each output, as
            %   structs. Abbreviations are written out first.
            equations = reshape(obj.eqs_sym, [], 1);
            abbreviations = catstruct(obj.abbr_subs);
            names = fieldnames(abbreviations);
            for pass = 1:numel(names)
                if ~any(ismember(sym2charcell(symvar(equations)), names))
                    break
                end
                equations = subs(equations, names, struct2cell(abbreviations));
            end
            by = @(symbols) jacobian(equations, reshape(symbols, 1, []));
            in_diff = structfun(by, obj.in_subs, 'UniformOutput', false);
            out_diff = structfun(by, obj.out_subs, 'UniformOutput', false);
        end

    end

    methods (Static)

        function values = unpack_pars(symbols, arrays)
            % UNPACK_PARS  A struct from the name of each symbol to its entry in the like-named array.
            arrays = rootsmith.internal.in_order(arrays, fieldnames(symbols)', 'The values');
            entries = cellfun(@(array) num2cell(reshape(array, 1, [])), arrays, ...
                              'UniformOutput', false);
            values = cell2struct([entries{:}], sym2charcell(rootsmith.internal.flatten(symbols)), 2);
        end

    end
end
