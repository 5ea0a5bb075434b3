classdef prob_sketch < problem
    % A problem made of the fields of its config: in, out, equations, and optionally
    % abbreviations, zp and rl.

    methods

        function obj = prob_sketch(config)
            obj = obj@problem(config);
        end

        function [in, out] = gen_arg_subs(obj)
            [in, out] = deal(obj.config.in, obj.config.out);
        end

        function [equations, abbreviations] = gen_eqs_sym(obj)
            equations = obj.config.equations;
            abbreviations = struct([]);
            if isfield(obj.config, 'abbreviations')
                abbreviations = obj.config.abbreviations;
            end
        end

        function [in, out] = rand_arg_zp(obj, p)
            if isfield(obj.config, 'zp')
                [in, out] = feval(obj.config.zp, p);
            else
                [in, out] = rand_arg_zp@problem(obj, p);
            end
        end

        function [in, out] = rand_arg_rl(obj)
            [in, out] = feval(obj.config.rl);
        end

    end
end
